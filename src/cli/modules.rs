//! `lcdsim modules`

use crate::error::Result;
use crate::module::Module;
use crate::named::Named;

pub fn list() -> Result<()> {
    super::print(|out| {
        Module::catalogue().iter().try_for_each(|module| {
            let spec = module.spec();
            let size = format!("{}x{}", module.columns(), module.rows());
            writeln!(
                out,
                "{:18} {size:5} {:9} {:11} {}",
                spec.id,
                spec.controller.label(),
                module.rom(),
                spec.name
            )
        })
    })
}
