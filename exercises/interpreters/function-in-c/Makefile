calc: driver.c eval.c calc.h
	gcc -O1 -Wall -o calc driver.c eval.c
