fn main() -> lpc2rs::Result<()> {
    lpc2rs::Build::new("mudlib").write("mudlib.rs")?;
    lpc2rs::Build::new("tests/rig").write("rig.rs")
}
