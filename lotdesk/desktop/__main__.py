"""What the shortcuts start."""

from lotdesk.desktop.app import windowed_main

if __name__ == "__main__":
    windowed_main()
