/* A static executable for x86-64 on musl.
 *
 * It has three segments, each on pages of its own: constants (R), code (RX) and data (RW). They
 * lie at a fixed low address, so that compiled code can name any of them in 32 bits. */
OUTPUT_FORMAT("elf64-x86-64")
OUTPUT_ARCH(i386:x86-64)
ENTRY(_start)

PHDRS {
  constants PT_LOAD FILEHDR PHDRS FLAGS(4); /* musl reads the headers to find tls */
  code PT_LOAD FLAGS(5);
  data PT_LOAD FLAGS(6);
  tls PT_TLS FLAGS(4);
  stack PT_GNU_STACK FLAGS(6); /* not executable */
}

SECTIONS {
  . = 0x400000 + SIZEOF_HEADERS;
  .rodata : { *(.rodata .rodata.* .data.rel.ro .data.rel.ro.*) } :constants
  .eh_frame : { KEEP(*(.eh_frame)) }
  .gcc_except_table : { *(.gcc_except_table .gcc_except_table.*) }

  . = ALIGN(4096);
  .init : { KEEP(*(SORT_NONE(.init))) } :code
  .text : { *(.text .text.*) } :code
  .fini : { KEEP(*(SORT_NONE(.fini))) }

  . = ALIGN(4096);
  .init_array : {
    PROVIDE_HIDDEN(__init_array_start = .);
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*(.init_array))
    PROVIDE_HIDDEN(__init_array_end = .);
  } :data
  .fini_array : {
    PROVIDE_HIDDEN(__fini_array_start = .);
    KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*)))
    KEEP(*(.fini_array))
    PROVIDE_HIDDEN(__fini_array_end = .);
  } :data
  .tdata : { *(.tdata .tdata.*) } :data :tls
  .tbss : { *(.tbss .tbss.* .tcommon) } :data :tls
  .got : { *(.got .got.plt) } :data
  .data : { *(.data .data.*) } :data
  .bss : { *(.bss .bss.* COMMON) }
  PROVIDE(_end = .);

  /* The .debug_ sections are not named here: the linker keeps them, outside every segment. */
  /DISCARD/ : { *(.comment .note.GNU-stack .note.gnu.*) }
}
