<network xmlns="http://sndlib.zib.de/network"><meta><unit>GBITPERSEC</unit></meta>
<networkStructure><nodes coordinatesType="geographical">
<node id="A"><coordinates><x>10</x><y>0</y></coordinates></node>
<node id="B"><coordinates><x>11</x><y>0</y></coordinates></node>
<node id="C"><coordinates><x>12</x><y>0</y></coordinates></node></nodes><links>
<link id="L1"><source>A</source><target>B</target><routingCost>2.5</routingCost>
<preInstalledModule><capacity>100</capacity><cost>9</cost></preInstalledModule>
<additionalModules><addModule><capacity>400</capacity></addModule>
<addModule><capacity>800</capacity></addModule></additionalModules></link>
<link id="L2"><source>B</source><target>C</target>
<additionalModules><addModule><capacity>40</capacity></addModule></additionalModules></link>
</links></networkStructure>
<demands><demand id="D1"><source>A</source><target>C</target></demand></demands></network>
