use lpc_runtime::lpc;

fn main() {
    let mut a = [1_i64, 2];
    let _ = lpc!(<arr> a <- 3);
}
