//! `lcdsim modules`

use crate::error::Result;
use crate::module::Module;
use crate::named::Named;

pub fn list() -> Result<()> {
    super::print(|out| {
        for module in Module::catalogue() {
            let spec = module.spec();
            let size = format!("{}x{}", module.columns(), module.rows());
            let controller = spec.controller.label();
            let rom = module.rom();
            writeln!(out, "{:18} {size:5} {controller:9} {rom:11} {}", spec.id, spec.name)?;
        }
        Ok(())
    })
}
