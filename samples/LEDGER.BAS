10 REM LEDGER.BAS - writes LEDGER.DAT, a year of imaginary sales
20 DIM GOODS$(14), CENTS(14), LAST%(12)
30 FOR I% = 1 TO 14: READ GOODS$(I%), CENTS(I%): NEXT
40 FOR I% = 1 TO 12: READ LAST%(I%): NEXT
50 OPEN "R", #1, "LEDGER.DAT", 64
60 FIELD #1, 2 AS USED$, 62 AS TITLE$
70 FIELD #1, 2 AS INVOICE$, 8 AS DAY$, 24 AS ITEM$, 2 AS QTY$, 4 AS PRICE$, 10 AS TOTAL$, 8 AS YTD$, 6 AS TERMS$
80 SEED# = 1990: N% = 0: SUM# = 0
100 FOR M% = 1 TO 12: FOR D% = 1 TO LAST%(M%)
110 REM Kites sell best from March to June
120 TOP% = 100: GOSUB 500
130 IF R% <= 26 OR (M% >= 3 AND M% <= 6 AND R% <= 55) THEN GOSUB 300
140 NEXT D%: NEXT M%
150 LSET USED$ = MKI$(N%)
160 LSET TITLE$ = "TUMBLEWEED KITE CO. SALES LEDGER 1990"
170 PUT #1, 1: CLOSE #1: SYSTEM
300 REM One invoice, reckoned in whole cents
310 N% = N% + 1: TOP% = 14: GOSUB 500: G% = R%
320 TOP% = 48: GOSUB 500: Q% = R%
330 TOP% = 16: GOSUB 500: T$ = "NET 30"
340 IF R% > 9 THEN T$ = "CASH" ELSE IF R% > 6 THEN T$ = "C.O.D."
350 IF R% = 1 THEN T$ = "REFUND": Q% = -(Q% \ 8 + 1)
360 C# = CDBL(CENTS(G%)) * Q%: SUM# = SUM# + C#
370 C$ = STR$(C#)
380 LSET INVOICE$ = MKI$(9000 + N%)
390 LSET DAY$ = RIGHT$(STR$(100 + M%), 2) + "/" + RIGHT$(STR$(100 + D%), 2) + "/90"
400 LSET ITEM$ = GOODS$(G%): LSET TERMS$ = T$
410 LSET QTY$ = MKI$(Q%): LSET PRICE$ = MKS$(CENTS(G%) / 100)
420 RSET TOTAL$ = LEFT$(C$, LEN(C$) - 2) + "." + RIGHT$(C$, 2)
430 LSET YTD$ = MKD$(SUM# / 100)
440 PUT #1, N% + 1: RETURN
500 REM R% from 1 to TOP%, the same on every run
510 SEED# = SEED# * 16807
520 SEED# = SEED# - INT(SEED# / 2147483647#) * 2147483647#
530 R% = INT(SEED# / 2147483647# * TOP%) + 1: RETURN
600 DATA "Diamond kite, red", 995, "Box kite", 2450
610 DATA "Delta kite, 6 ft", 3495, "Dragon kite, 45 ft", 8900
620 DATA "Stunt kite, two lines", 6475, "Pocket sled kite", 495
630 DATA "Octopus kite", 4225, "Line, 500 ft", 350
640 DATA "Oak winder", 1275, "Ribbon tail, 20 ft", 199
650 DATA "Windsock, striped", 1495, "Spruce spars, dozen", 825
660 DATA "Teddy bear parachute", 1150, "Tree rescue pole", 2995
670 DATA 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31
