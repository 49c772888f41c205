"""The Knotwork workbench. It turns a document into a study, and the engine's answer into a picture."""
