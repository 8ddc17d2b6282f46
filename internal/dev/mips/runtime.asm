# Arguments come in $a0 to $a2. A string or an array is its length, and then its contents.
# $s0 is the next byte of input, and $s1 the end of it.
.data
failure: .word 15
        .ascii "run-time error\n"
byte:   .word 0

.text
.globl main
main:   li $a0, 262144          # reads all the input first, up to this many bytes
        jal allocate
        move $s0, $v0
        move $s1, $v0
more:   li $a0, 0
        move $a1, $s1
        subu $a2, $s0, $s1
        addu $a2, $a2, 262144
        li $v0, 14
        syscall
        addu $s1, $s1, $v0
        bgtz $v0, more
        jal program
        li $v0, 10
        syscall

fail:   la $a0, failure
        jal lib_print_err
        li $a0, 70
lib_exit:
        li $v0, 17
        syscall

allocate:                       # $a0 bytes; changes only $a0 and $v0
        addiu $a0, $a0, 3
        srl $a0, $a0, 2
        sll $a0, $a0, 2
        li $v0, 9
        syscall
lib_flush:
return: jr $ra

divide: beqz $a1, fail          # the quotient in $v0, and the remainder in $v1
        subu $v0, $zero, $a0
        li $v1, 0
        beq $a1, -1, return
        div $a0, $a1
        mflo $v0
        mfhi $v1
        jr $ra

new_array:
        bltz $a0, fail
        move $t0, $a0
        sll $a0, $a0, 2
        addiu $a0, $a0, 4
        li $v0, 9
        syscall
        sw $t0, 0($v0)
        move $t1, $v0
fill:   beqz $t0, return
        addiu $t1, $t1, 4
        sw $a1, 0($t1)
        addiu $t0, $t0, -1
        j fill

element:
        lw $t0, 0($a0)
        bgeu $a1, $t0, fail
        sll $t0, $a1, 2
        addu $v0, $a0, $t0
        addiu $v0, $v0, 4
        jr $ra

lib_not:
        seq $v0, $a0, $zero
        jr $ra

lib_writei:
lib_printi:
lib_print_int:
        li $v0, 1
        syscall
        jr $ra

lib_print_err:
        li $t0, 2
        j write_string
lib_writes:
lib_print:
        li $t0, 1
write_string:
        lw $a2, 0($a0)
        addiu $a1, $a0, 4
        move $a0, $t0
        j write
lib_writec:
        la $a1, byte
        sb $a0, 0($a1)
        li $a0, 1
        li $a2, 1
write:  li $v0, 15
        syscall
        jr $ra

lib_readc:
        li $v0, -1
        beq $s0, $s1, return
        lbu $v0, 0($s0)
        addiu $s0, $s0, 1
        jr $ra

blank:  addiu $s0, $s0, 1
lib_readi:                      # a zero byte follows the input
        lbu $t0, 0($s0)
        beq $t0, 32, blank
        addiu $t1, $t0, -9
        bltu $t1, 5, blank
        seq $t2, $t0, 45        # 1 after a minus sign
        addu $t3, $s0, $t2
        move $v0, $a0
        lbu $t0, 0($t3)
        addiu $t0, $t0, -48
        bgeu $t0, 10, return
        li $v0, 0
        li $t4, 2147483647
        addu $t4, $t4, $t2
digit:  li $t1, 214748364
        bgtu $v0, $t1, fail
        mul $v0, $v0, 10
        addu $v0, $v0, $t0
        bgtu $v0, $t4, fail
        addiu $t3, $t3, 1
        lbu $t0, 0($t3)
        addiu $t0, $t0, -48
        bltu $t0, 10, digit
        move $s0, $t3
        beqz $t2, return
        subu $v0, $zero, $v0
        jr $ra

lib_size:
        lw $v0, 0($a0)
        jr $ra

lib_ord:
        li $v0, -1
        lw $t0, 0($a0)
        beqz $t0, return
        lbu $v0, 4($a0)
        jr $ra

lib_chr:
        bgeu $a0, 256, fail
        la $t0, byte
        sb $a0, 0($t0)
        li $t1, 1
        j slice
lib_getchar:
        move $t0, $s0
        sne $t1, $s0, $s1
        addu $s0, $s0, $t1
        j slice
lib_substring:
        lw $t0, 0($a0)
        bgtu $a1, $t0, fail
        subu $t0, $t0, $a1
        bgtu $a2, $t0, fail
        addu $t0, $a0, $a1
        addiu $t0, $t0, 4
        move $t1, $a2
slice:  li $t3, 0
        j join
lib_concat:
        addiu $t0, $a0, 4
        lw $t1, 0($a0)
        addiu $t2, $a1, 4
        lw $t3, 0($a1)
join:   move $t9, $ra           # a string of $t1 bytes from $t0, and then $t3 from $t2
        addu $t4, $t1, $t3
        addiu $a0, $t4, 4
        jal allocate
        move $ra, $t9
        sw $t4, 0($v0)
        addiu $t4, $v0, 4
copy:   bnez $t1, copy_byte
        beqz $t3, return
        move $t0, $t2
        move $t1, $t3
        li $t3, 0
copy_byte:
        lbu $t5, 0($t0)
        sb $t5, 0($t4)
        addiu $t0, $t0, 1
        addiu $t4, $t4, 1
        addiu $t1, $t1, -1
        j copy

lib_streq:
        move $t9, $ra
        jal lib_strcmp
        seq $v0, $v0, $zero
        jr $t9
lib_strcmp:
        lw $t0, 0($a0)
        lw $t1, 0($a1)
compare:
        beqz $t0, order
        beqz $t1, order
        lbu $t2, 4($a0)
        lbu $t3, 4($a1)
        addiu $a0, $a0, 1
        addiu $a1, $a1, 1
        addiu $t0, $t0, -1
        addiu $t1, $t1, -1
        beq $t2, $t3, compare
        move $t0, $t2
        move $t1, $t3
order:  slt $v0, $t1, $t0
        slt $t0, $t0, $t1
        subu $v0, $v0, $t0
        jr $ra
