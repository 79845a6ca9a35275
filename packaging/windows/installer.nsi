; The Windows installer. It installs for one user, so it needs no administrator.
;
; makensis -DVERSION=0.1.0 -DFOLDER=UNPACKED_RELEASE -DOUTPUT=FILE installer.nsi

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib

!include MUI2.nsh
!define REGISTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Counterterm"
!define WINDOW "$INSTDIR\counterterm-window.exe"
!define INSTALLED_ICON "$INSTDIR\counterterm.ico"

Name Counterterm
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Counterterm"
InstallDirRegKey HKCU "${REGISTRY}" InstallLocation

!define MUI_ICON ../../assets/counterterm.ico
!define MUI_UNICON ${MUI_ICON}
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}/*"
  File ${MUI_ICON}
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Counterterm.lnk" "${WINDOW}" "" "${INSTALLED_ICON}"
  WriteRegStr HKCU "${REGISTRY}" DisplayIcon "${INSTALLED_ICON}"
  WriteRegStr HKCU "${REGISTRY}" DisplayName Counterterm
  WriteRegStr HKCU "${REGISTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${REGISTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${REGISTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${REGISTRY}" NoModify 1
  WriteRegDWORD HKCU "${REGISTRY}" NoRepair 1
SectionEnd

; It removes only what it installed, in case someone has kept a project in this folder.
Section Uninstall
  Delete "$SMPROGRAMS\Counterterm.lnk"
  Delete "$INSTDIR\counterterm.exe"
  Delete "${WINDOW}"
  Delete "${INSTALLED_ICON}"
  Delete "$INSTDIR\README.md"
  Delete "$INSTDIR\LICENSE-*"
  Delete "$INSTDIR\THIRD-PARTY-LICENCES.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir /r "$INSTDIR\docs"
  RMDir /r "$INSTDIR\completions"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${REGISTRY}"
SectionEnd
