' Every call into Windows, and into the DLL of xlwings (Zoomer Analytics, BSD 3-clause licence).
Option Explicit
Option Private Module

#If Mac Then
#Else
    #If Win64 Then
        Private Const DLL_NAME As String = "xlwings64-${xlwings}.dll"
        Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-${xlwings}.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
    #Else
        Private Const DLL_NAME As String = "xlwings32-${xlwings}.dll"
        Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-${xlwings}.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
    #End If
    Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
    Private Declare PtrSafe Function ExpandEnvironmentStringsW Lib "kernel32" (ByVal original As LongPtr, ByVal buffer As LongPtr, ByVal capacity As Long) As Long
    Private Declare PtrSafe Function GetPrivateProfileStringW Lib "kernel32" (ByVal section As LongPtr, ByVal entry As LongPtr, ByVal fallback As LongPtr, ByVal buffer As LongPtr, ByVal capacity As Long, ByVal fileName As LongPtr) As Long

Private Function Expanded(ByVal original As String) As String
    Dim buffer As String
    buffer = String(2048, vbNullChar)
    ExpandEnvironmentStringsW StrPtr(original), StrPtr(buffer), Len(buffer) - 1
    Expanded = Left(buffer, InStr(buffer, vbNullChar) - 1)
End Function
#End If

' An entry of the user's own settings file, or "". Nothing is ever read from a workbook or its folder.
Public Function XlfadSetting(ByVal entry As String) As String
#If Mac Then
    Err.Raise 1000, "xlfad", "xlfad calculates in Excel for Windows only. On a Mac, use LibreOffice or xlfad calc."
#Else
    Dim section As String, fileName As String, buffer As String, filled As Long
    section = "xlfad"
    fileName = Expanded("%USERPROFILE%\.xlfad\xlfad.conf")
    buffer = String(2048, vbNullChar)
    filled = GetPrivateProfileStringW(StrPtr(section), StrPtr(entry), 0, StrPtr(buffer), Len(buffer), StrPtr(fileName))
    If filled > 0 Then XlfadSetting = Expanded(Left(buffer, filled))
#End If
End Function

Public Function XlfadLoadDll(ByVal folder As String) As Boolean
#If Mac Then
    XlfadLoadDll = False
#Else
    Dim fileName As String
    fileName = folder & "\" & DLL_NAME
    XlfadLoadDll = (LoadLibraryW(StrPtr(fileName)) <> 0)
#End If
End Function

' The server that this command starts. The DLL keeps one for each command, and starts it again if it has died.
Public Function XlfadActivate(ByVal commandLine As String) As Object
#If Mac Then
    Err.Raise 1000, "xlfad", "xlwings has cell functions on Windows only"
#Else
    Dim result As Variant
    If XLPyDLLActivateAuto(result, commandLine, 1) <> 0 Then Err.Raise 1000, "xlfad", CStr(result)
    Set XlfadActivate = result
#End If
End Function
