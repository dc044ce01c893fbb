//! One module of a comparison, as it is saved with the project.

use serde::{Deserialize, Serialize};

use super::Project;
use crate::error::Result;
use crate::font::Rom;
use crate::module::{Backlight, Module, Rear, Spec, Technology};

pub const EXHIBIT_LIMIT: usize = 8;

/// Each `None` is what the module is sold with.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exhibit {
    /// An id or a part number.
    pub module: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    own_module: Option<Spec>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rom: Option<Rom>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub glass: Option<Technology>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rear: Option<Rear>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backlight: Option<Backlight>,
}

impl Exhibit {
    pub fn as_sold(module: &Module) -> Self {
        Self {
            module: module.id().into(),
            own_module: (!module.is_built_in()).then(|| module.spec().clone()),
            ..Self::default()
        }
    }

    /// With its own ROM, or else the one that suits the project.
    pub fn module_for(&self, project: &Project) -> Result<Module> {
        let own = self.own_module.clone();
        let module = own.map_or_else(|| Module::find(&self.module), Module::new)?;
        match self.rom {
            Some(rom) => module.with_rom(rom),
            None => project.with_its_rom(module),
        }
    }
}
