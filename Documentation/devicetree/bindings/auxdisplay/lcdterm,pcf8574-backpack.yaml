# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/lcdterm,pcf8574-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character displays on an I2C backpack

maintainers:
  - The lcdterm developers <maintainers@users.noreply.lcdterm.example>

description:
  A panel whose controller has the HD44780 instruction set, with a 4-bit bus on
  the port of an I2C expander. Bits that the panel does not use are GPIOs. An
  alias lcdN gives the display the number N.

properties:
  compatible:
    description: The PCF8574A differs from the PCF8574 only in its address.
    enum:
      - lcdterm,mcp23008-backpack
      - lcdterm,pcf8574-backpack

  reg:
    maxItems: 1

  gpio-controller: true

  "#gpio-cells":
    const: 2

  gpio-line-names:
    maxItems: 8

  lcdterm,data-pins:
    description: The bits of the port that DB4 to DB7 are on.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  lcdterm,enable-pins:
    description: The bit of E, or those of E1 and E2.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  lcdterm,rs-pin:
    description: The bit of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  lcdterm,rw-pin:
    description:
      The bit of R/W. It is needed wherever R/W is wired to the chip, as it is
      to bit 1 on the common backpack, even if the panel is never read. A bit
      that is left out stays high, and the panel then stays blank. Leave it out
      only if the panel's pin is tied to ground.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  lcdterm,backlight-pin:
    description: The bit that switches the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  lcdterm,backlight-active-low:
    description: The light is on while its bit is low.
    type: boolean

  lcdterm,single-byte-writes:
    description:
      This PCF8574 puts only the first byte of a message on its port, as Texas
      Instruments' datasheet has it. Updates are then slower.
    type: boolean

  winstar,oled:
    description: The controller is a WS0010, which is initialised differently.
    type: boolean

required:
  - compatible
  - reg
  - lcdterm,data-pins
  - lcdterm,enable-pins
  - lcdterm,rs-pin

dependencies:
  hit,read-enable: ["lcdterm,rw-pin"]

allOf:
  - $ref: ks0066-common.yaml#

  - if:
      properties:
        display-height-chars:
          minimum: 3
        display-width-chars:
          minimum: 21
    then:
      properties:
        lcdterm,enable-pins:
          items:
            - maximum: 7
            - maximum: 7

  - if:
      properties:
        display-height-chars:
          maximum: 2
    then:
      properties:
        lcdterm,enable-pins:
          items:
            - maximum: 7

  - if:
      properties:
        compatible:
          contains:
            const: lcdterm,mcp23008-backpack
    then:
      properties:
        lcdterm,single-byte-writes: false

  - if:
      required:
        - winstar,oled
    then:
      properties:
        hit,character-rom:
          enum: [a00, cyrillic, ascii]

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display-controller@27 {
            compatible = "lcdterm,pcf8574-backpack";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            lcdterm,rs-pin = <0>;
            lcdterm,rw-pin = <1>;
            lcdterm,enable-pins = <2>;
            lcdterm,backlight-pin = <3>;
            lcdterm,data-pins = <4 5 6 7>;
        };
    };
