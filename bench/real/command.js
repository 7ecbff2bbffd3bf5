// The body of a command, for the programs that declare its flags elsewhere.
export default function add(key, { example = "", number = 0 }) {
  console.log(`${key} ${example} ${number}`);
}
