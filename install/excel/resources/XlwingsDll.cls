' Starts and stops Python through xlwings' DLL. This stands in for xlwings' own module, which takes its settings from
' the active workbook, lets Python import from the current folder, and offers RunPython to any cell.
' It is a class because no formula can call into a class.
Option Explicit

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-{{ xlwings_version }}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{{ xlwings_version }}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-{{ xlwings_version }}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{{ xlwings_version }}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryA Lib "kernel32" (ByVal fileName As String) As LongPtr

Private Const START_MODE As Long = 1
Private Const STOP_MODE As Long = -1
Private Const FOR_READING As Long = 1
Private Const AS_UNICODE As Long = -1

Private commandLine As String
Private starts As Long

Public Function OurFile(ByVal fileName As String) As String
    OurFile = CreateObject("WScript.Shell").ExpandEnvironmentStrings("%LOCALAPPDATA%") & "\Corewall\" & fileName
End Function

Public Function StartPython() As Object
    Dim settings As Object, interpreter As String, dllPath As String, outcome As Variant
    ' The first line is a comment, the second is python.exe and the third is the DLL's folder.
    Set settings = CreateObject("Scripting.FileSystemObject").OpenTextFile(OurFile("{{ configuration }}"), FOR_READING, False, AS_UNICODE)
    settings.SkipLine
    interpreter = settings.ReadLine
    dllPath = settings.ReadLine & "\" & DLL_NAME
    settings.Close
    If LoadLibraryA(dllPath) = 0 Then Err.Raise 1000, "Corewall", "Could not load " & dllPath
    ' -I keeps the current folder off Python's import path. The DLL fills in $(CLSID), with a new one for each
    ' different command: counting the starts keeps us from connecting to a Python that is still closing.
    starts = starts + 1
    commandLine = """" & interpreter & """ -I -c ""from {{ bridge }} import serve; serve('$(CLSID)')"" " & CStr(starts)
    If XLPyDLLActivateAuto(outcome, commandLine, START_MODE) <> 0 Then Err.Raise 1000, "Corewall", CStr(outcome)
    Set StartPython = outcome
End Function

Public Sub StopPython()
    Dim outcome As Variant
    On Error Resume Next
    If commandLine <> "" Then XLPyDLLActivateAuto outcome, commandLine, STOP_MODE
End Sub
