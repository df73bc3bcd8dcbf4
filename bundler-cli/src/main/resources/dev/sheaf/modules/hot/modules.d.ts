// What a bundle provides to the modules in this folder.
declare module "sheaf:hot/*";
declare var __webpack_hash__: string;
declare var __resourceQuery: string;
