// The routines between native code and the C runtime on RISC-V; see native.h.
//
// Native code keeps the nursery's pointer in s11 and its start in s10, and passes these routines
// their operands in t0 and t1.

// The allocator's registers, in its order.
#define REGISTERS a0, a1, a2, a3, a4, a5, a6, a7, t3, t4, t5, t6, \
                  s9, s8, s7, s6, s5, s4, s3, s2, s1, s0

.macro routine name
	.globl \name
	.type \name, @function
	.p2align 2
\name:
	.cfi_startproc
.endm

.macro end name
	.cfi_endproc
	.size \name, . - \name
.endm

// `transfer` is sd to save them, and ld to restore them.
.macro all_registers transfer
	lla t2, dsr_saved_registers
	.set offset, 0
	.irp register, REGISTERS
	\transfer \register, offset(t2)
	.set offset, offset + 8
	.endr
.endm

// Makes a frame, with the return address where native code would put it.
.macro enter
	addi sp, sp, -16
	sd ra, 8(sp)
	.cfi_def_cfa_offset 16
	.cfi_offset ra, -8
.endm

.macro leave
	ld ra, 8(sp)
	addi sp, sp, 16
	.cfi_def_cfa_offset 0
	.cfi_restore ra
.endm

// Calls the function t0, which may collect or fault.
.macro enter_runtime
	enter
	addi t1, sp, 8
	sd t1, dsr_native_top, t2
	sd s11, dsr_young, t2
	jalr t0
	ld s11, dsr_young
	leave
.endm

	.option nopic
	.text

routine dsr_native_run
	.cfi_undefined ra
	mv sp, a0
	ld s11, dsr_young
	ld s10, dsr_young_start
	jalr a1
	sd s11, dsr_young, t2
	sd zero, dsr_native_top, t2
	li a0, 0
	call dsr_exit
end dsr_native_run

// Calls the primitive t0 at the site t1.
routine dsr_native_call
	sd t1, dsr_current_site, t2
	enter_runtime
	ret
end dsr_native_call

// Collects, and then reserves t0 bytes. It preserves the registers, or updates them.
routine dsr_native_collect
	all_registers sd
	mv a0, t0
	lla t0, dsr_collect_from_native
	enter_runtime
	all_registers ld
	ret
end dsr_native_collect

// Faults with the values t0 and t1.
routine dsr_native_fault
	mv a0, t0
	mv a1, t1
	lla t0, dsr_fault_from_native
	enter_runtime
end dsr_native_fault

// Remembers the slot at t0. It returns through t1 and preserves every other register but t0 and t2,
// so that its caller needs no frame.
routine dsr_native_remember
	ld t2, dsr_remembered_next
	sd t0, 0(t2)
	addi t2, t2, 8
	sd t2, dsr_remembered_next, t0
	ld t0, dsr_remembered_end
	bgeu t2, t0, 1f
	jr t1
1:	enter
	sd t1, 0(sp)
	all_registers sd
	call dsr_grow_remembered
	all_registers ld
	ld t1, 0(sp)
	leave
	jr t1
end dsr_native_remember

// A function has returned here, with results in its registers. Newer marks than the one for the
// slot that it returned through were skipped by exceptions. Debuggers look up the byte before a
// return address, so the routine starts with an instruction to spare.
routine dsr_older_frames
	.cfi_undefined ra
	nop
	.globl dsr_native_pass_mark
dsr_native_pass_mark:
	addi t0, sp, -8
	ld t1, dsr_marks_top
1:	addi t1, t1, -16
	ld t2, 0(t1)
	bne t2, t0, 1b
	sd t1, dsr_marks_top, t2
	ld t1, 8(t1)
	jr t1
end dsr_older_frames

	.section .note.GNU-stack, "", @progbits
