use lpc_runtime::lpc;

fn main() {
    let a = vec![1_i64, 2];
    let _ = lpc!(<arr> a #0);
}
