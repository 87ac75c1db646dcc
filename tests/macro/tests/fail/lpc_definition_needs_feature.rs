use lpc_runtime::lpc;

lpc! {
    string digest(string text) { return md5(text); }
}

fn main() {}
