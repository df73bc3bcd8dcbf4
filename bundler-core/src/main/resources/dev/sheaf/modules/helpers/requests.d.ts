// The helper modules import each other by the requests that lowered code uses.
declare module "sheaf:helpers/*";
