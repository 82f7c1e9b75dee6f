"""Strip theory (chapter 22), after Salvesen, Tuck and Faltinsen.

``wave_source`` and ``section_flow`` solve the flow round one cross-section. ``strip_forces`` turns those flows into
the force on each strip of the hull. ``rigid_beam`` adds up the strips for her motions and loads, and ``solve`` is the
way in.
"""
