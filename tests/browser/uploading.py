"""Giving files to the Data page."""


def drop(tab, *paths):
    tab.page.locator("[class*=st-key-drop_] input[type=file]").set_input_files(list(paths))
    for path in paths:
        tab.see(path.name)
    tab.page.locator("[class*=st-key-drop_]").get_by_text(paths[0].name).wait_for(state="detached")
    return tab.settle()


def upload(tab, *paths):
    """Ends with the data loaded."""
    for path in paths:
        drop(tab, path)
    return tab.see("Next: Coverage")
