// The routines between native code and the C runtime on x86-64; see native.h.
//
// Native code keeps the nursery's pointer in %r15 and passes these routines their operands in %rax
// and %rdx. It does not keep the stack aligned, so each of them does that before it calls C.

// The allocator's registers, in its order.
#define REGISTERS rdi, rsi, rbx, rcx, r8, r9, rbp, r10, r11, r12, r13, r14

.macro routine name
	.globl \name
	.type \name, @function
	.p2align 4
\name:
	.cfi_startproc
.endm

.macro end name
	.cfi_endproc
	.size \name, . - \name
.endm

.macro save_registers
	.set offset, 0
	.irp register, REGISTERS
	movq %\register, dsr_saved_registers+offset(%rip)
	.set offset, offset + 8
	.endr
.endm

.macro restore_registers
	.set offset, 0
	.irp register, REGISTERS
	movq dsr_saved_registers+offset(%rip), %\register
	.set offset, offset + 8
	.endr
.endm

// Overwrites %rbp.
.macro call_c function
	movq %rsp, %rbp
	.cfi_def_cfa_register %rbp
	andq $-16, %rsp
	call \function
	movq %rbp, %rsp
	.cfi_def_cfa_register %rsp
.endm

// The same, for a function that may collect or fault.
.macro enter_runtime function
	movq %rsp, dsr_native_top(%rip)
	movq %r15, dsr_young(%rip)
	call_c \function
	movq dsr_young(%rip), %r15
.endm

	.text

routine dsr_native_run
	.cfi_undefined %rip
	movq %rdi, %rsp
	movq dsr_young(%rip), %r15
	call *%rsi
	movq %r15, dsr_young(%rip)
	movq $0, dsr_native_top(%rip)
	xorl %edi, %edi
	call dsr_exit
end dsr_native_run

// Calls the primitive %rax at the site %rdx.
routine dsr_native_call
	movq %rdx, dsr_current_site(%rip)
	movq %rbx, %rdx
	enter_runtime *%rax
	movq %rax, %rdi
	ret
end dsr_native_call

// Collects, and then reserves %rax bytes. It preserves the registers, or updates them.
routine dsr_native_collect
	save_registers
	movq %rax, %rdi
	enter_runtime dsr_collect_from_native
	restore_registers
	ret
end dsr_native_collect

// Faults with the values %rax and %rdx.
routine dsr_native_fault
	movq %rax, %rdi
	movq %rdx, %rsi
	enter_runtime dsr_fault_from_native
end dsr_native_fault

// Remembers the slot at %rax. It preserves the registers.
routine dsr_native_remember
	movq dsr_remembered_next(%rip), %rdx
	movq %rax, (%rdx)
	addq $8, %rdx
	movq %rdx, dsr_remembered_next(%rip)
	cmpq dsr_remembered_end(%rip), %rdx
	jae 1f
	ret
1:	save_registers
	call_c dsr_grow_remembered
	restore_registers
	ret
end dsr_native_remember

// A function has returned here, with results in its registers. Newer marks than the one for the
// slot that it returned through were skipped by exceptions. Debuggers look up the byte before a
// return address, so the routine starts with one to spare.
routine dsr_older_frames
	.cfi_undefined %rip
	nop
	.globl dsr_native_pass_mark
dsr_native_pass_mark:
	leaq -8(%rsp), %rax
	movq dsr_marks_top(%rip), %rdx
1:	subq $16, %rdx
	cmpq (%rdx), %rax
	jne 1b
	movq %rdx, dsr_marks_top(%rip)
	jmp *8(%rdx)
end dsr_older_frames

	.section .note.GNU-stack, "", @progbits
