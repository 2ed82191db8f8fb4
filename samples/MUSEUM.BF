' MUSEUM.BF describes MUSEUM.DAT: the catalogue of the Museum of
' Doubtful Inventions. The museum, its things and their makers are all
' imaginary.
'
' This is a TYPE block, in the manner of a QuickBASIC include file.
' Each modifier follows an apostrophe, so BASIC takes it for a remark.

TYPE Exhibit
    Number   AS INTEGER
    Object   AS STRING * 30
    Maker    AS STRING * 20
    Town     AS STRING * 12
    Year     AS INTEGER
    Room     AS CHAR            ' one byte, 0 to 255
    Kilos    AS SINGLE
    Insured  AS DOUBLE
    Visitors AS LONG
    Paid     AS STRING * 8      '/NUM
    Remark   AS STRING * 44
    Spare    AS STRING * 5      '/IGNORE
END TYPE
