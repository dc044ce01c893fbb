/* The selection and scrolling of a menu, some of whose items may be hidden. */

#define LCDSIM_NO_ITEM 0xFFu

/* As the conditions stood when the menu was last settled. */
static uint8_t lcd_hidden_items[LCDSIM_MOST_ITEMS / 8u + 1u];

static uint8_t lcd_item_shows(uint8_t index) {
    return !LCDSIM_HAS_HIDDEN_ITEMS || !lcd_is_marked(lcd_hidden_items, index);
}

static uint8_t lcd_items_shown_before(uint8_t end) {
    uint8_t count = end;
    while (LCDSIM_HAS_HIDDEN_ITEMS && end--) count = (uint8_t)(count - !lcd_item_shows(end));
    return count;
}

/* The index of the item that has so many shown before it. It is `count` or more if there is none. */
static uint8_t lcd_item_of_rank(uint8_t rank, uint8_t count) {
    for (uint8_t index = 0; LCDSIM_HAS_HIDDEN_ITEMS && index <= rank && index < count; index++) {
        if (!lcd_item_shows(index)) rank++;
    }
    return rank;
}

static void lcd_leave_hidden_item(lcd_offset menu, uint8_t count) {
    uint8_t next = LCDSIM_NO_ITEM;
    for (uint8_t index = 0; index < count; index++) {
        const lcd_offset condition = lcd_pointer(lcd_item_record(menu, index) + LCDSIM_ITEM_CONDITION);
        const uint8_t shows = !condition || lcd_holds(condition);
        lcd_mark(lcd_hidden_items, index, !shows);
        if (shows && (next == LCDSIM_NO_ITEM || next < lcd_here.item)) next = index;
    }
    if (next != lcd_here.item) lcd_draft_kind = LCDSIM_NO_DRAFT;
    if (next != LCDSIM_NO_ITEM) lcd_here.item = next;
}

/* Moves the selection off a hidden item, and scrolls no more than it must. */
static LCDSIM_APART void lcd_settle_menu(void) {
    const lcd_offset menu = lcd_menu_record();
    if (!menu) return;
    const uint8_t count = lcd_byte(menu + LCDSIM_MENU_COUNT);
    const uint8_t visible = lcd_byte(menu + LCDSIM_MENU_VISIBLE);
    if (LCDSIM_HAS_HIDDEN_ITEMS) lcd_leave_hidden_item(menu, count);
    const uint8_t rank = lcd_items_shown_before(lcd_here.item);
    if (lcd_here.top > rank) lcd_here.top = rank;
    if (lcd_here.top + visible <= rank) lcd_here.top = (uint8_t)(rank + 1 - visible);
    if (!LCDSIM_HAS_HIDDEN_ITEMS) return;
    const uint8_t shown = lcd_items_shown_before(count);
    if (lcd_here.top + visible > shown) lcd_here.top = (uint8_t)(shown > visible ? shown - visible : 0);
}

static void lcd_move_selection(lcd_offset menu, uint8_t is_down) {
    const uint8_t count = lcd_byte(menu + LCDSIM_MENU_COUNT);
    uint8_t index = lcd_here.item;
    do index = (uint8_t)(is_down ? index + 1 : index - 1);
    while (index < count && !lcd_item_shows(index));
    if (index < count) lcd_here.item = index;
    lcd_settle_menu();
}
