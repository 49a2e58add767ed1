{% macro prop(name, value) %}<prop oor:name="{{ name }}" oor:op="fuse"><value>{{ value }}</value></prop>{% endmacro %}
{% macro submenu(items) %}
<node oor:name="Submenu">
  {% for item in items %}
  <node oor:name="m{{ '%02d' % loop.index }}" oor:op="replace">
    {{ prop("Title", item.title) }}{{ prop("URL", item.url) }}{{ submenu(item.items) }}
  </node>
  {% endfor %}
</node>
{% endmacro %}
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar">
  <node oor:name="{{ node }}" oor:op="replace">
    {{ prop("Context", "com.sun.star.sheet.SpreadsheetDocument,com.sun.star.frame.StartModule") }}
    {{ prop("Title", menu.title) }}{{ submenu(menu.items) }}
  </node>
</item>
{% if event %}
<item oor:path="/org.openoffice.Office.Events/ApplicationEvents/Bindings">
  <node oor:name="{{ event }}" oor:op="replace">{{ prop("BindingURL", relink) }}</node>
</item>
{% endif %}
</oor:items>
