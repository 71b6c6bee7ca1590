// The build imports models and data as text.
declare module "*.mzn" {
  const text: string;
  export default text;
}

declare module "*.dzn" {
  const text: string;
  export default text;
}
