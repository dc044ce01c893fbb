//! What to export and for which wiring, from what was asked, what the project holds and what a folder had.

use super::bus::Bus;
use super::pins::{self, Pin};
use super::{Language, library};
use crate::bus::backpack::Wiring;
use crate::chip::Interface;
use crate::error::{Result, excerpt, fail};
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::behaviour::Controls;
use crate::project::wiring::{BoardWiring, InputKind, Library, SketchBoard};

pub const USUAL_PREFIX: &str = "lcd";

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub language: Language,
    pub interface: Interface,
    /// It is used where the bus is I2C and the module has no port of its own.
    pub backpack: Wiring,
    /// `None` is the usual one.
    pub i2c_address: Option<u8>,
    pub library: Library,
    pub prefix: String,
    /// The rest are a sketch's.
    pub input: InputKind,
    /// `None` is an Uno, unless a pin shows that it is not.
    pub board: Option<SketchBoard>,
    /// Every signal that the bus and the input have.
    pub pins: Vec<Pin>,
    pub save_at: u16,
    pub restart_seconds: u16,
}

pub fn usual_input(project: &Project) -> InputKind {
    match project.controls {
        _ if project.is_slide_show() => InputKind::None,
        Controls::Keys => InputKind::Buttons,
        Controls::Encoder => InputKind::Encoder,
    }
}

fn backpack_of(wiring: &BoardWiring) -> Result<Option<Wiring>> {
    wiring.backpack.as_deref().map(str::parse).transpose()
}

/// The bus that it names, or that its backpack or its library needs.
fn interface_of(wiring: &BoardWiring, module: &Module) -> Result<Option<Interface>> {
    let takes_backpack = module.description().ports().takes_backpack();
    let backpack = backpack_of(wiring)?.filter(|&own| takes_backpack && own != Wiring::default());
    Ok(match (wiring.bus, wiring.library) {
        (Some(Interface::Spi), _) if backpack.is_some_and(Wiring::is_on_spi) => Some(Interface::I2c),
        (None, Some(Library::LiquidCrystalI2c)) => Some(Interface::I2c),
        (None, _) => backpack.map(|_| Interface::I2c),
        (named, _) => named,
    })
}

impl Options {
    /// With the project's own wiring.
    pub fn of(project: &Project, module: &Module, language: Language) -> Result<Self> {
        Self::with_wiring(project, module, language, &project.wiring)
    }

    pub(super) fn with_wiring(
        project: &Project,
        module: &Module,
        language: Language,
        wiring: &BoardWiring,
    ) -> Result<Self> {
        Self::resolve(project, module, language, &BoardWiring::default(), &[wiring])
    }

    /// What is `asked` must be possible. The `kept` wirings fill its gaps in their order, as far as they suit.
    pub fn resolve(
        project: &Project,
        module: &Module,
        language: Language,
        asked: &BoardWiring,
        kept: &[&BoardWiring],
    ) -> Result<Self> {
        let layers = || [asked].into_iter().chain(kept.iter().copied());
        let choices = if language == Language::Script {
            module.interfaces()
        } else {
            language.interfaces(module)
        };
        if let Some(interface) = interface_of(asked, module)?.filter(|own| !choices.contains(own)) {
            let ids: Vec<_> = choices.iter().map(|choice| choice.id()).collect();
            fail!(
                "{} source for {} cannot use the bus `{}`; choose from {}",
                language.label(),
                module.id(),
                interface.id(),
                ids.join(", ")
            );
        }
        let named = layers()
            .map(|wiring| interface_of(wiring, module))
            .collect::<Result<Vec<_>>>()?;
        let mut interfaces = named.into_iter().flatten().chain(choices.iter().copied());
        let suits_asked_library = |own: &Interface| {
            asked.bus.is_some() || asked.library != Some(Library::LiquidCrystal) || *own != Interface::I2c
        };
        let interface = interfaces.find(|own| choices.contains(own) && suits_asked_library(own));
        let backpacks = layers().map(backpack_of).collect::<Result<Vec<_>>>()?;
        let mut kept_addresses = kept.iter().filter_map(|wiring| wiring.i2c_address);
        let mut options = Self {
            language,
            interface: interface.unwrap_or(Interface::I2c),
            backpack: backpacks.into_iter().flatten().next().unwrap_or_default(),
            i2c_address: asked
                .i2c_address
                .or(kept_addresses.find(|&address| module.can_have_i2c_address(address))),
            library: Library::None,
            prefix: layers()
                .find_map(|wiring| wiring.prefix.clone())
                .unwrap_or(USUAL_PREFIX.into()),
            input: layers().find_map(|wiring| wiring.input).unwrap_or(usual_input(project)),
            board: layers().find_map(|wiring| wiring.board),
            pins: Vec::new(),
            save_at: layers().find_map(|wiring| wiring.save_at).unwrap_or(0),
            restart_seconds: layers().find_map(|wiring| wiring.restart_seconds).unwrap_or(0),
        };
        options.library = options.choose_library(module, asked, kept)?;
        options.pins = options.usual_pins(project, module);
        for wiring in kept.iter().rev() {
            options.take_kept_pins(project, module, wiring)?;
        }
        options.take_asked_pins(asked)?;
        Ok(options)
    }

    fn choose_library(&self, module: &Module, asked: &BoardWiring, kept: &[&BoardWiring]) -> Result<Library> {
        let offered = self.language.libraries();
        let objection = |library| library::objection(library, module, self.bus(module));
        let Some(library) = asked.library else {
            let mut of_kept = kept.iter().filter_map(|wiring| wiring.library);
            return Ok(of_kept
                .find(|&own| offered.contains(&own) && objection(own).is_none())
                .unwrap_or_default());
        };
        if !offered.contains(&library) {
            let ids: Vec<_> = offered.iter().map(|own| own.id()).collect();
            fail!(
                "{} source cannot use the library `{}`; choose from {}",
                self.language.label(),
                library.id(),
                ids.join(", ")
            );
        }
        objection(library).map_or(Ok(library), |cause| Err(cause.into()))
    }

    /// Those that can drive the module on some bus.
    pub fn libraries(&self, module: &Module) -> Vec<Library> {
        let suits = |&library: &Library| {
            let mut buses = module
                .interfaces()
                .iter()
                .map(|&interface| Bus::of(module, interface, self.backpack));
            buses.any(|bus| library::objection(library, module, bus).is_none())
        };
        self.language.libraries().iter().copied().filter(suits).collect()
    }

    pub fn address(&self, module: &Module) -> u8 {
        self.i2c_address.unwrap_or(self.bus(module).usual_address(module))
    }

    pub(super) fn bus(&self, module: &Module) -> Bus {
        Bus::of(module, self.interface, self.backpack)
    }

    pub(super) fn usual_pins(&self, project: &Project, module: &Module) -> Vec<Pin> {
        let board = self.board.unwrap_or(SketchBoard::Uno);
        pins::usual(project, module, self.bus(module), self.input, board)
    }

    /// Where the bus, the input or the board has changed, only the pins that were the user's own choice stay.
    fn take_kept_pins(&mut self, project: &Project, module: &Module, wiring: &BoardWiring) -> Result<()> {
        let interface = interface_of(wiring, module)?.filter(|own| module.has_interface(*own));
        let earlier = Self {
            interface: interface.unwrap_or(self.interface),
            backpack: backpack_of(wiring)?.unwrap_or(self.backpack),
            input: wiring.input.unwrap_or(self.input),
            board: wiring.board,
            ..self.clone()
        };
        let were_usual = earlier.usual_pins(project, module);
        let is_as_it_was = were_usual == self.usual_pins(project, module);
        for kept in wiring.pins.iter().map(|(name, pin)| Pin::new(name, pin)) {
            let own = self.pins.iter_mut().find(|own| own.name == kept.name);
            if let Some(own) = own.filter(|_| is_as_it_was || !were_usual.contains(&kept)) {
                *own = kept;
            }
        }
        Ok(())
    }

    fn take_asked_pins(&mut self, asked: &BoardWiring) -> Result<()> {
        for pin in asked.pins.iter().map(|(name, pin)| Pin::new(name, pin)) {
            let Some(index) = self.pins.iter().position(|own| own.name == pin.name) else {
                let names: Vec<_> = self.pins.iter().map(|own| own.name.as_str()).collect();
                let known = if names.is_empty() {
                    "none".into()
                } else {
                    names.join(", ")
                };
                let advice = match pin.name.as_str() {
                    "RW" | "R/W" => ". Join R/W to ground",
                    "SDA" | "SCL" => {
                        ". I2C is on the board's own pins; to move them on an ESP32, call Wire.setPins() first"
                    }
                    _ => "",
                };
                fail!(
                    "this sketch has no pin `{}`; it has {known}{advice}",
                    excerpt(&pin.name)
                );
            };
            self.pins[index] = pin;
        }
        Ok(())
    }

    /// With nothing left to the usual that a later export could take otherwise.
    pub fn as_wiring(&self, project: &Project, module: &Module) -> BoardWiring {
        let usual = self.usual_pins(project, module);
        let told = self.pins.iter().filter(|pin| pin.is_wired() || !usual.contains(pin));
        BoardWiring {
            bus: Some(self.interface),
            backpack: self.bus(module).has_backpack().then(|| self.backpack.to_string()),
            i2c_address: self.i2c_address,
            input: Some(self.input),
            board: self.board,
            library: Some(self.library),
            pins: told.map(|pin| (pin.name.clone(), pin.pin.clone())).collect(),
            prefix: Some(self.prefix.clone()).filter(|prefix| prefix != USUAL_PREFIX),
            save_at: Some(self.save_at).filter(|&address| address > 0),
            restart_seconds: Some(self.restart_seconds).filter(|&seconds| seconds > 0),
        }
    }

    /// Each thing that a wire or the user's own code depends on, with its value.
    fn facts(&self, module: &Module) -> Vec<(String, String)> {
        let bus = self.bus(module);
        let mut facts = vec![("The bus".into(), bus.interface().label().into())];
        if bus.has_backpack() {
            facts.push(("The backpack".into(), self.backpack.to_string()));
        }
        if bus.interface() == Interface::I2c {
            facts.push(("The address".into(), format!("0x{:02X}", self.address(module))));
        }
        facts.push(("The library".into(), self.library.label().into()));
        if self.language != Language::Arduino {
            return facts;
        }
        facts.push(("The input".into(), self.input.label().into()));
        facts.push(("The first byte of EEPROM".into(), self.save_at.to_string()));
        let wired = self.pins.iter().filter(|pin| pin.is_wired());
        facts.extend(wired.map(|pin| (pin.name.clone(), format!("pin {}", pin.pin))));
        facts
    }

    /// In sentences. What has gone with a bus or an input is not listed.
    pub fn changes_from(&self, earlier: &Self, module: &Module) -> Vec<String> {
        let before = earlier.facts(module);
        let change = |(what, now): (String, String)| match before.iter().find(|(known, _)| *known == what) {
            Some((_, was)) if *was == now => None,
            Some((_, was)) => Some(format!("{what} changes from {was} to {now}.")),
            None => Some(format!("{what} is new: {now}.")),
        };
        self.facts(module).into_iter().filter_map(change).collect()
    }
}
