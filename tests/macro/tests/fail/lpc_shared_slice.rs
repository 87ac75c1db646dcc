use lpc_runtime::lpc;

fn main() {
    let mut a = &[1_i64, 2][..];
    let _ = lpc!(a[0] = 1);
}
