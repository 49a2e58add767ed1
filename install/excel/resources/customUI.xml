{% macro action(button) %}
          <button id="corewall_{{ button.name }}" label="{{ button.label }}" size="large" imageMso="{{ button.icon }}"
                  supertip="{{ button.tip }}" tag="{{ button.name }}" onAction="CorewallAction"/>
{% endmacro %}
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="corewall" label="Corewall">
        {% for label, buttons in groups.items() if label != "Support" %}
        <group id="corewall{{ label }}" label="{{ label }}">
          {% for button in buttons %}{{ action(button) }}{% endfor %}
        </group>
        {% endfor %}
        <group id="corewallNew" label="New workbook">
          {% for units, labels in unit_systems.items() %}
          <menu id="corewallNew{{ units }}" label="{{ units }} units" size="large" imageMso="FileNew"
                screentip="New workbook in {{ units }} units" supertip="{{ labels }}">
            {% for name, template in templates.items() %}
            <button id="corewallNew{{ units }}{{ loop.index }}" label="{{ template.title|replace('&', '&&') }}"
                    supertip="{{ template.summary }}" tag="{{ name }} {{ units }}" onAction="CorewallNewWorkbook"/>
            {% endfor %}
          </menu>
          {% endfor %}
        </group>
        <group id="corewallSupport" label="Support">
          <button id="corewallWhy" label="Why was this refused?" size="large" imageMso="ErrorChecking"
                  supertip="Give the reason for the error in the selected cell." onAction="CorewallWhyRefused"/>
          <button id="corewallRestart" label="Restart Python" size="large" imageMso="Refresh"
                  supertip="Start Python afresh and recalculate the open workbooks." onAction="CorewallRestart"/>
          {% for button in groups["Support"] %}{{ action(button) }}{% endfor %}
          <button id="corewallHelp" label="Help" size="large" imageMso="Help"
                  supertip="Every function and its arguments. It needs no internet." onAction="CorewallHelp"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
