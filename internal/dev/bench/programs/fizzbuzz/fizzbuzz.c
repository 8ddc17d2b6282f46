#include <stdio.h>

int main(void) {
    int limit;
    if (scanf("%d", &limit) != 1) return 1;
    for (int n = 1; n <= limit; n++) {
        if (n % 15 == 0) puts("FizzBuzz");
        else if (n % 3 == 0) puts("Fizz");
        else if (n % 5 == 0) puts("Buzz");
        else printf("%d\n", n);
    }
    return 0;
}
