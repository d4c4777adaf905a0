"""The parts of the app. Only this package, `pages/` and `app.py` import Streamlit."""
