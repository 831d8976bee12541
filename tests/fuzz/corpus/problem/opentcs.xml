<?xml version="1.0" encoding="UTF-8"?>
<model version="7.0.0" name="shed">
  <point name="dock" positionX="0" positionY="0" type="PARK_POSITION"/>
  <point name="hub" positionX="2500" positionY="0" type="HALT_POSITION"/>
  <point name="bay" xPosition="2500" yPosition="-4000" vehicleOrientationAngle="NaN"/>
  <path name="p1" sourcePoint="dock" destinationPoint="hub" length="3000" maxVelocity="1000"
        maxReverseVelocity="500" locked="false"/>
  <path name="p2" sourcePoint="hub" destinationPoint="bay" length="4000" maxVelocity="9000"
        maxReverseVelocity="0"/>
  <path name="p3" sourcePoint="bay" destinationPoint="dock" length="5000" maxVelocity="1000"
        maxReverseVelocity="1000" locked="true"/>
  <vehicle name="one" maxVelocity="2000" maxReverseVelocity="1000"/>
  <location name="plug &amp; play" type="Recharge station"><link point="dock"/></location>
  <location name="rack" type="Shelf"><link point="bay"/><link point="hub"/></location>
  <block name="aisle" type="SINGLE_VEHICLE_ONLY"><member name="p2"/></block>
  <block name="unused" type="SAME_DIRECTION_ONLY"/>
</model>
