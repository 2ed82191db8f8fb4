' LEDGER.BF describes LEDGER.DAT, which LEDGER.BAS wrote: the sales of
' the imaginary Tumbleweed Kite Company in 1990.
'
' Record 1 is a header with another layout, so start at record 2.
' GW-BASIC kept its floats in Microsoft Binary Format. Take the
' modifier off one of them to see what a wrong format looks like.

Invoice AS INTEGER
Date AS STRING * 8
Item AS STRING * 24
Qty AS INTEGER
Price AS SINGLE /MBF
Total AS STRING * 10 /NUM       ' a number that is stored in digits
Year to Date AS DOUBLE /MBF
Terms AS STRING * 6
