/* A stack machine runs a program that counts the Collatz steps of 1 to n; input: n, up to 100000. */
#include <stdio.h>
#include <stdlib.h>

enum { HALT, PUSH, LOAD, STORE, ADD, SUB, MUL, DIV, JUMP, JZ, PRINT };

static int program[128], here;

static void op(int o) { program[here++] = o; }
static void op1(int o, int a) { op(o); op(a); }
static int forward(int o) { op1(o, 0); return here - 1; }

/* Cell 0 counts down from n, cell 1 is the current number and cell 2 the total. */
static void assemble(int n)
{
    op1(PUSH, n); op1(STORE, 0);
    int outer = here;
    op1(LOAD, 0);
    int finish = forward(JZ);
    op1(LOAD, 0); op1(STORE, 1);
    int inner = here;
    op1(LOAD, 1); op1(PUSH, 1); op(SUB);
    int next = forward(JZ);
    op1(LOAD, 2); op1(PUSH, 1); op(ADD); op1(STORE, 2);
    op1(LOAD, 1); op1(LOAD, 1); op1(PUSH, 2); op(DIV); op1(PUSH, 2); op(MUL); op(SUB);
    int even = forward(JZ);
    op1(LOAD, 1); op1(PUSH, 3); op(MUL); op1(PUSH, 1); op(ADD); op1(STORE, 1); op1(JUMP, inner);
    program[even] = here;
    op1(LOAD, 1); op1(PUSH, 2); op(DIV); op1(STORE, 1); op1(JUMP, inner);
    program[next] = here;
    op1(LOAD, 0); op1(PUSH, 1); op(SUB); op1(STORE, 0); op1(JUMP, outer);
    program[finish] = here;
    op1(LOAD, 2); op(PRINT); op(HALT);
}

static void run(const int *code)
{
    int stack[64], memory[16] = {0}, pc = 0, sp = 0;
    for (;;)
        switch (code[pc++]) {
        case PUSH: stack[sp++] = code[pc++]; break;
        case LOAD: stack[sp++] = memory[code[pc++]]; break;
        case STORE: memory[code[pc++]] = stack[--sp]; break;
        case ADD: sp--; stack[sp - 1] += stack[sp]; break;
        case SUB: sp--; stack[sp - 1] -= stack[sp]; break;
        case MUL: sp--; stack[sp - 1] *= stack[sp]; break;
        case DIV: sp--; stack[sp - 1] /= stack[sp]; break;
        case JUMP: pc = code[pc]; break;
        case JZ: pc = stack[--sp] == 0 ? code[pc] : pc + 1; break;
        case PRINT: printf("%d\n", stack[--sp]); break;
        default: return;
        }
}

int main(void)
{
    int n;
    scanf("%d", &n);
    assemble(n);
    run(program);
    return 0;
}
