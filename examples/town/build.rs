fn main() -> lpc2rs::Result<()> {
    lpc2rs::Build::new("scripts").write("scripts.rs")
}
