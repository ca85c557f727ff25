// What the compiler needs of this folder.
export {};
