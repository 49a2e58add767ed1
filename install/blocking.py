"""Says when it is Windows' own protection that stops a program or a DLL. This must load when no package does."""

import sys

IT_PAGE = 'the page "For IT staff" of the manual (docs/it-staff.md)'

_APPLICATION_CONTROL = "Smart App Control, or your firm's App Control policy, blocks it because it is not signed."
_ANTIVIRUS = "An antivirus program blocks it."
# By Windows' error number.
_BLOCKERS = {
    225: _ANTIVIRUS,
    226: _ANTIVIRUS,
    577: _APPLICATION_CONTROL,
    1260: "A group policy, such as AppLocker, blocks it.",
    4551: _APPLICATION_CONTROL,
}


def smart_app_control_is_on() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\CI\Policy") as key:
                return bool(winreg.QueryValueEx(key, "VerifiedAndReputablePolicyState")[0] == 1)  # 2 only evaluates
        except OSError:
            pass
    return False


def with_cause(problem: str, error: BaseException | None = None) -> str:
    """`problem` is that something would not load or start."""
    cause = _BLOCKERS.get(getattr(error, "winerror", 0))
    if not cause and smart_app_control_is_on():
        cause = "Smart App Control is on, and may be the cause: xlwings' DLLs and Python's packages are not signed."
    return f"{problem.rstrip('. ')}. {cause} See {IT_PAGE}." if cause and IT_PAGE not in problem else problem
