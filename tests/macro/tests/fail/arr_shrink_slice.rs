use lpc_runtime::lpc;

fn main() {
    let a = &mut [1_i64, 2][..];
    let _ = lpc!(<arr> less a);
}
