//! Gives the Windows program its icon and its manifest.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=assets/windows");
    if std::env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return Ok(());
    }
    winresource::WindowsResource::new()
        .set_icon("assets/windows/lcdsim.ico")
        .set_manifest_file("assets/windows/lcdsim.manifest")
        .compile()
}
