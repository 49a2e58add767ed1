' A file that Excel did not save holds our functions as bare names, which Excel may load as #NAME?. Entering such a
' formula again binds it to the add-in. This starts no Python for a workbook that has none of our formulas.
Option Explicit

Private Const OUR_PREFIXES As String = "{{ prefixes }}"

' Gives the number of formulas entered again. If one shows #NAME?, all are, since IFERROR may hide it in the others.
Public Function Mend(ByVal book As Object) As Long
    Dim blocks As Collection, block As Variant, wasSaved As Boolean, done As Long
    On Error GoTo finished
    wasSaved = book.Saved
    Set blocks = OurFormulas(book)
    If blocks.Count = 0 Then Exit Function
    If AnyIsUnknown(blocks) Then
        For Each block In blocks
            If EnteredAgain(block) Then done = done + 1
        Next block
        If done < blocks.Count Then MsgBox "Some of Corewall's formulas in " & book.Name & " may show #NAME?. " & _
            "Unprotect its sheets, and click Restart Python on the Corewall tab.", vbExclamation, "Corewall"
    End If
    Mend = done
    book.Saved = wasSaved
finished:
End Function

' The first cell of each. Of a workbook that is not from a template, only the errors are read, to keep its opening quick.
Private Function OurFormulas(ByVal book As Object) As Collection
    Dim found As New Collection, sheet As Object, area As Object, cell As Object, whole As Boolean
    whole = IsFromTemplate(book)
    For Each sheet In book.Worksheets
        Set area = FormulasOf(sheet, whole)
        If Not area Is Nothing Then
            For Each cell In area.Cells
                If CallsUs(cell.Formula) Then
                    If cell.Address = BlockOf(cell).Cells(1, 1).Address Then found.Add cell
                End If
            Next cell
        End If
    Next sheet
    Set OurFormulas = found
End Function

Private Function IsFromTemplate(ByVal book As Object) As Boolean
    On Error Resume Next
    IsFromTemplate = (CStr(book.CustomDocumentProperties("Corewall format").Value) <> "")
End Function

Private Function FormulasOf(ByVal sheet As Object, ByVal whole As Boolean) As Object
    On Error Resume Next ' to find none is an error
    If whole Then
        Set FormulasOf = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    Else
        Set FormulasOf = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors)
    End If
End Function

Private Function CallsUs(ByVal text As String) As Boolean
    Dim prefix As Variant
    text = UCase$(text)
    If InStr(text, "_") = 0 Then Exit Function
    For Each prefix In Split(OUR_PREFIXES, " ")
        If InStr(text, prefix) > 0 Then
            If text Like "*[!A-Z0-9_]" & prefix & "*(*" Then CallsUs = True
        End If
    Next prefix
End Function

Private Function BlockOf(ByVal cell As Object) As Object
    If cell.HasArray Then Set BlockOf = cell.CurrentArray Else Set BlockOf = cell
End Function

' Until it is calculated, a formula shows the value that was saved with it. So the shortest that hides no error is tried.
Private Function AnyIsUnknown(ByVal blocks As Collection) As Boolean
    Dim cell As Variant, shortest As Object
    For Each cell In blocks
        If ShowsName(cell) Then
            AnyIsUnknown = True
            Exit Function
        ElseIf InStr(cell.Formula, "ERROR(") = 0 Then
            If shortest Is Nothing Then Set shortest = cell
            If Len(cell.Formula) < Len(shortest.Formula) Then Set shortest = cell
        End If
    Next cell
    If shortest Is Nothing Then Exit Function
    BlockOf(shortest).Calculate
    AnyIsUnknown = ShowsName(shortest)
End Function

Private Function ShowsName(ByVal cell As Object) As Boolean
    If IsError(cell.Value2) Then ShowsName = (CLng(cell.Value2) = xlErrName)
End Function

' Each keeps its own form: a fixed array, a formula that spills, or a plain one.
Private Function EnteredAgain(ByVal cell As Object) As Boolean
    Dim text As String
    On Error Resume Next
    text = cell.Formula2 ' older Excel has none
    On Error GoTo failed
    If cell.HasArray Then
        text = Bare(cell.FormulaArray)
        If Len(text) <= 255 Then
            cell.CurrentArray.FormulaArray = text
        Else
            cell.CurrentArray.Replace "(", "(", xlPart ' FormulaArray takes no more
        End If
    ElseIf text <> "" Then
        cell.Formula2 = Bare(text)
    Else
        cell.Formula = Bare(cell.Formula)
    End If
    EnteredAgain = True
failed:
End Function

Private Function Bare(ByVal text As String) As String
    Bare = Replace(text, "_xludf.", "")
End Function
