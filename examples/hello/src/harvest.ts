import fields from "./fields.json";

export interface Field {
  name: string;
  sheaves: number;
}

export function largestFirst(): Field[] {
  return [...fields].sort((a, b) => b.sheaves - a.sheaves);
}

export function totalSheaves(): number {
  return fields.reduce((sum, field) => sum + field.sheaves, 0);
}

// Nothing imports this, so it is not in the bundle.
export function averageSheaves(): number {
  return totalSheaves() / fields.length;
}
