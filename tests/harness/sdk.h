/* Stand-ins for the parts of STM32 HAL, ESP-IDF and the Pico SDK that the glue uses. They print the traffic.
 * Time passes by a millisecond whenever it is asked for. Storage is the file `storage`. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t sdk_millis;
static uint8_t sdk_storage[8192];

__attribute__((constructor)) static void sdk_power_on(void) {
    FILE *file = fopen("storage", "rb");
    if (!file || !fread(sdk_storage, 1, sizeof sdk_storage, file)) memset(sdk_storage, 0xFF, sizeof sdk_storage);
}

static inline uint32_t sdk_tick(void) {
    puts("wait 1ms");
    if (++sdk_millis < 2500) return sdk_millis;
    fwrite(sdk_storage, 1, sizeof sdk_storage, fopen("storage", "wb"));
    puts("mark");
    exit(0);
}

/* If KEYS is set, Enter, Down and Enter are each pressed for 40 ms. */
static inline bool sdk_level(bool is_enter, bool is_down) {
    const uint32_t turn = sdk_millis / 200;
    return !(getenv("KEYS") && sdk_millis % 200 < 40 && (turn == 3 ? is_down : is_enter && (turn == 2 || turn == 4)));
}

static inline void sdk_print_bytes(int address, const uint8_t *bytes, size_t count) {
    if (address < 0) printf("spi");
    if (address >= 0) printf("i2c %02X", (unsigned)address);
    while (count--) printf(" %02X", *bytes++);
    printf("\n");
}

static inline int sdk_ignore(int first, ...) { return first; }
#define SDK_IGNORE(...) sdk_ignore(0, __VA_ARGS__)

/* STM32 HAL. A port is the name of its signal. */
typedef const char GPIO_TypeDef;
typedef struct { int unused; } I2C_HandleTypeDef, SPI_HandleTypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
enum { I2C_MEMADD_SIZE_16BIT = 0x10 };
typedef struct { uint32_t LOAD, VAL; } SysTick_Type;
#define SystemCoreClock 1000000u
#define SysTick sdk_systick()

static inline SysTick_Type *sdk_systick(void) {
    static SysTick_Type timer = {999, 999};
    timer.VAL = timer.VAL ? timer.VAL - 1 : timer.LOAD;
    puts("wait 1us");
    return &timer;
}

static inline uint32_t HAL_GetTick(void) { return sdk_tick(); }
static inline void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pin, GPIO_PinState state) {
    if (pin) printf("pin %s %d\n", port, (int)state);
}
static inline GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pin) {
    return pin && sdk_level(!strcmp(port, "ENTER"), !strcmp(port, "DOWN")) ? GPIO_PIN_SET : GPIO_PIN_RESET;
}
#define HAL_I2C_Master_Transmit(bus, address, bytes, count, timeout) (sdk_print_bytes((address) >> 1, bytes, count), HAL_OK)
#define HAL_SPI_Transmit(bus, bytes, count, timeout) sdk_print_bytes(-1, bytes, count)
#define HAL_I2C_IsDeviceReady(bus, address, trials, timeout) SDK_IGNORE(address)
#define HAL_I2C_Mem_Read(bus, device, address, width, bytes, count, timeout) memcpy(bytes, sdk_storage + (address), count)
#define HAL_I2C_Mem_Write(bus, device, address, width, bytes, count, timeout) memcpy(sdk_storage + (address), bytes, count)

/* ESP-IDF. */
enum { ESP_ERR_NVS_NO_FREE_PAGES = 100, ESP_ERR_NVS_NEW_VERSION_FOUND };
typedef int esp_err_t, gpio_num_t, nvs_handle_t, spi_device_handle_t, i2c_master_bus_handle_t, i2c_master_dev_handle_t;
typedef enum { GPIO_MODE_INPUT = 1, GPIO_MODE_OUTPUT } gpio_mode_t;
enum { ESP_OK, NVS_READWRITE, SPI2_HOST, SPI_DMA_DISABLED, I2C_CLK_SRC_DEFAULT, I2C_ADDR_BIT_LEN_7 };
typedef struct { int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num; } spi_bus_config_t;
typedef struct { uint8_t mode; int clock_speed_hz, spics_io_num, queue_size; } spi_device_interface_config_t;
typedef struct { size_t length; const void *tx_buffer; } spi_transaction_t;
typedef struct {
    int i2c_port, sda_io_num, scl_io_num, clk_source, glitch_ignore_cnt;
    struct { bool enable_internal_pullup; } flags;
} i2c_master_bus_config_t;
typedef struct { int dev_addr_length; uint16_t device_address; uint32_t scl_speed_hz; } i2c_device_config_t;
#define ESP_ERROR_CHECK(call) if ((call) != ESP_OK) abort()
#define gpio_set_level(pin, level) printf("pin %d %d\n", (int)(pin), level)
#define gpio_get_level(pin) sdk_level((pin) == PIN_ENTER, (pin) == PIN_DOWN)
#define gpio_reset_pin SDK_IGNORE
#define gpio_set_direction SDK_IGNORE
#define esp_rom_delay_us(micros) printf("wait %uus\n", (unsigned)(micros))
#define esp_timer_get_time() (1000 * (int64_t)sdk_tick())
#define vTaskDelay SDK_IGNORE
#define spi_bus_initialize SDK_IGNORE
#define spi_bus_add_device SDK_IGNORE
#define spi_device_polling_transmit(device, frame) sdk_print_bytes(-1, (frame)->tx_buffer, (frame)->length / 8)
#define i2c_new_master_bus(settings, bus) (*(bus) = SDK_IGNORE(settings))
#define i2c_master_bus_add_device(bus, settings, device) (*(device) = (settings)->device_address, bus)
#define i2c_master_transmit(device, bytes, count, timeout) (sdk_print_bytes(device, bytes, count), ESP_OK)
#define nvs_flash_init() ESP_OK
#define nvs_flash_erase() ESP_OK
#define nvs_open SDK_IGNORE
#define nvs_get_blob(handle, key, bytes, length) memcpy(bytes, sdk_storage, *(length))
#define nvs_set_blob(handle, key, bytes, length) SDK_IGNORE(memcpy(sdk_storage, bytes, length))
#define nvs_commit SDK_IGNORE

/* The Pico SDK. */
typedef unsigned uint;
enum { spi0, i2c0, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST, GPIO_FUNC_SPI, GPIO_FUNC_I2C };
#define FLASH_SECTOR_SIZE 4096u
#define PICO_FLASH_SIZE_BYTES sizeof sdk_storage
#define XIP_BASE ((uintptr_t)sdk_storage)
#define gpio_put gpio_set_level
#define gpio_get gpio_get_level
#define gpio_init SDK_IGNORE
#define gpio_set_dir SDK_IGNORE
#define gpio_pull_up SDK_IGNORE
#define gpio_set_function SDK_IGNORE
#define busy_wait_us_32 esp_rom_delay_us
#define get_absolute_time sdk_tick
#define to_ms_since_boot(time) (time)
#define spi_init SDK_IGNORE
#define spi_set_format SDK_IGNORE
#define spi_write_blocking(bus, bytes, count) sdk_print_bytes(-1, bytes, count)
#define i2c_init SDK_IGNORE
#define i2c_write_timeout_us(bus, address, bytes, count, keeps_bus, timeout) (sdk_print_bytes(address, bytes, count), count)
#define save_and_disable_interrupts() 0u
#define restore_interrupts SDK_IGNORE
#define flash_range_erase(offset, count) memset(sdk_storage + (offset), 0xFF, count)
#define flash_range_program(offset, bytes, count) memcpy(sdk_storage + (offset), bytes, count)
