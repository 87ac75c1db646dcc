use lpc_runtime::lpc;

fn main() {
    let _ = lpc! { <arr>
        x = 1 +* 2
        1 < x < 3
    };
}
