// The body of a lazy command, for the libraries that can defer only that.
export default function record(done, ...values) {
  done(...values);
}
