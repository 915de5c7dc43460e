// Appended to the page for sample.dsr by browser.sh. It uses the page as a reader would, and leaves
// a line for each check in the document.
{
  const report = [];
  const check = (name, holds) => report.push(`${holds ? 'pass' : 'fail'}: ${name}`);
  const find = selector => [...document.querySelectorAll(selector)];
  const text = selector => find(selector).map(node => node.textContent).join('\n');
  const point = node => node.dispatchEvent(new MouseEvent('mouseover', {bubbles: true}));
  const sourceLine = number => find(`#left p.own[data-line="${number}"]`)[0];
  const chosen = side => find(`#${side} select`)[0].value;
  const pick = (side, name) => {
    const [menu] = find(`#${side} select`);
    menu.selectedIndex = [...menu.options].findIndex(option => option.text.includes(name));
    menu.dispatchEvent(new Event('change'));
  };
  const isInSight = node => {
    const {left, top} = node.getBoundingClientRect();
    return node.contains(document.elementFromPoint(left + 20, top + 10));
  };

  check('it opens on source and assembly', chosen('left') + chosen('right') === 'sourcex86_64');
  const [left, right] = find('section').map(pane => pane.getBoundingClientRect());
  check('the panes are side by side', left.top === right.top && left.right <= right.left);
  check('markup shows as text', text('#left p').includes('</script><script>window.injected'));
  check('the library is out of sight', !find('#left p:not(.own)').some(p => p.checkVisibility()));

  const products = {translate: 'multiply', C: '12345', x86_64: 'imul', riscv64: 'mul'};
  for (const [stage, product] of Object.entries(products)) {
    pick('right', stage);
    point(sourceLine(7));
    check(`line 7 lights its product in ${stage}`, text('#right .lit').includes(product));
    check(`it is scrolled into sight in ${stage}`, isInSight(find('#right .lit')[0]));
    point(sourceLine(8));
    check(`a comment lights nothing in ${stage}`, find('#right .lit').length === 0);
    point(find('#right p.own').find(line => line.textContent.includes(product)));
    check(`${stage} lights its source`, text('#left .lit') === sourceLine(7).textContent);
  }

  sourceLine(7).click();
  point(sourceLine(5));
  pick('right', 'translate');
  check('a click holds a line across stages', text('#right .lit').includes('multiply'));
  find('#right button')[1].click();
  check('the arrow steps to the next pass', chosen('right').includes('closures'));
  check('the address remembers the stages', location.hash === '#0,2');
  sourceLine(7).click();
  point(sourceLine(5));
  check('a second click lets go', text('#left .lit') === sourceLine(5).textContent);

  const stages = [...find('#left select')[0].options].map(option => option.text);
  check('every stage can be shown', stages.every(name => (pick('left', name), text('#left p'))));
  check('program text does not run', !window.injected && find('img').length === 0);
  document.body.textContent = ['', ...report, 'done', ''].join('\n');
}
