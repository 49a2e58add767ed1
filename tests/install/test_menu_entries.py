"""The menu's entries among a profile's settings."""

from corewall.install.changes import apply
from corewall.install.libreoffice import menu

OWN_MACRO = (
    '<item oor:path="/org.openoffice.Office.Events/ApplicationEvents/Bindings">'
    '<node oor:name="OnLoad" oor:op="replace">'
    '<prop oor:name="BindingURL" oor:op="fuse"><value>macro:///Mine</value></prop></node></item>'
)


def test_the_users_own_settings_outlast_an_install_and_a_removal(tmp_path):
    settings = tmp_path / menu.SETTINGS
    settings.parent.mkdir()
    before = f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{OWN_MACRO}</oor:items>'
    settings.write_text(before)
    assert not menu.is_there(tmp_path)
    apply(menu.installation(tmp_path))
    assert (menu.is_there(tmp_path), menu.installation(tmp_path)) == (True, {})
    assert [settings.read_text().count(f'"{event}"') for event in ("OnLoad", "OnViewCreated")] == [1, 1]
    apply(menu.removal(tmp_path))
    assert settings.read_text().endswith(before)
