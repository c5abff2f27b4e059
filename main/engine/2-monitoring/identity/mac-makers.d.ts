/** Made by `build/mac-makers.js`: a line for each maker, with its name and its prefixes, each followed by a tab. */
declare module 'mac-makers' {
  const makers: string;
  export default makers;
}
