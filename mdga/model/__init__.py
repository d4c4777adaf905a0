"""What is planned and what a plan costs. This package imports nothing else of ours.

Units: geographic coordinates are x = longitude, y = latitude (WGS 84), with distances in
kilometres. Planar data keeps its own unit. Times are minutes after midnight. No limit is `inf`.
"""
