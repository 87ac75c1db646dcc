use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(
        r#"int n = 1;
        funcall(#'+, n n)"#
    );
}
