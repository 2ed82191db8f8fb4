' SAMPLE.BF describes SAMPLE.DAT: the customers of the Tumbleweed Kite
' Company, an imaginary firm, at the end of 1990.
'
' One line for each field, in the order of the bytes. The sizes add up
' to the record length: 2 + 25 + 20 + 8 + 2 + 7 = 64.

Cust No AS INTEGER
Name AS STRING * 25
City AS STRING * 20
Account Balance AS DOUBLE       ' dollars owed; below 0 is credit
Acct. Type AS INTEGER           ' 1 person, 2 shop, 3 club or school
Filler AS STRING * 7 /IGNORE
