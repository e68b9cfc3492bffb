import { Card, Circle, FILL, Icon, RoundedRectangle, TextUniform, z } from 'deckle';

/** Each key is a prop of the template, and a column of potions.csv. */
export const schema = z.object({
  name: z.string(),
  cost: z.number(),
  color: z.string(),
  icon: z.string(),
  effect: z.string(),
});

export function Potion({ name, cost, color, icon, effect }: z.infer<typeof schema>) {
  return (
    <Card size="mini" fill={color} color="white" padding="4mm" gap="2mm" halign="center">
      <Icon name={`game-icons:${icon}`} size="24mm" margin={{ top: '3mm' }} />
      <TextUniform font={{ size: '12pt', weight: 'bold' }}>{name}</TextUniform>
      <RoundedRectangle width={FILL} height={FILL} radius="2mm" padding="2mm" strokeWidth={0}>
        <TextUniform width={FILL} height={FILL} halign="center" valign="middle" fit="shrink" color="black">
          {effect}
        </TextUniform>
      </RoundedRectangle>
      <Circle x="3mm" y="3mm" radius="3.5mm" fill="gold" strokeWidth={0} halign="center" valign="middle">
        <TextUniform color="black" font={{ size: '12pt', weight: 'bold' }}>
          {cost}
        </TextUniform>
      </Circle>
    </Card>
  );
}

export function PotionBack() {
  return (
    <Card size="mini" fill="#22303c" halign="center" valign="middle">
      <Icon name="game-icons:cauldron" size="22mm" color="gold" />
    </Card>
  );
}
