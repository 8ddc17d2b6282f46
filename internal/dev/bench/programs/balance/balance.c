#include <stdio.h>

int main(void) {
    int balance = 0, credit, debit;
    while (scanf("%d %d", &credit, &debit) == 2) {
        balance += credit - debit;
        printf("%d\n", balance);
    }
    return 0;
}
