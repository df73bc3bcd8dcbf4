// What these modules can use because they are bundled.

declare module "sheaf:styles/list.js" {
  export function textOf(entry: any[]): string;
}
