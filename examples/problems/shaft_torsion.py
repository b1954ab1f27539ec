"""A round shaft in torsion. Try it: STOIKA_PROBLEMS=examples/problems stoika audit shaft-torsion"""

from stoika import PI, Givens, Problem, Sketch, Slip, Text, quantity

SHAFT = Text("A shaft in torsion", "Кручение вала")
TASK = Text(
    "A solid round shaft is fixed at one end and twisted by a torque at the other. "
    "Find the greatest shear stress, and the angle through which the free end turns.",
    "Сплошной круглый вал защемлён одним концом и закручен моментом на другом. "
    "Найдите наибольшее касательное напряжение и угол поворота свободного конца.",
)
POLAR_MOMENT = Text("Polar second moment of area", "Полярный момент инерции")
STRESS = Text("Greatest shear stress", "Наибольшее касательное напряжение")
TWIST = Text("Angle of twist", "Угол закручивания")
AXIAL = Slip(
    "axial-inertia",
    Text("Torsion takes the polar moment, not the axial.", "Нужен полярный момент, а не осевой."),
)
DIAMETER = Slip(
    "diameter-for-radius",
    Text("The surface is a radius from the axis.", "Поверхность отстоит от оси на радиус."),
)


class Data(Givens):
    T = quantity("T", "kN*m", Text("Torque", "Крутящий момент"), drawn=(1, 12, 0.1))
    d = quantity("d", "mm", Text("Diameter", "Диаметр"), drawn=(50, 110, 1))
    length = quantity("l", "m", Text("Length", "Длина"), drawn=(0.6, 2, 0.05))
    G = quantity("G", "GPa", Text("Shear modulus", "Модуль сдвига"), default="80 GPa")


class ShaftTorsion(Problem):
    id = "shaft-torsion"
    title, summary, givens = SHAFT, TASK, Data

    def statement(self, g):
        return [TASK]

    def work(self, ws, g):
        exact = PI * g.d**4 / 32
        polar = ws.step("I_p", "I_p", exact, "cm^4", POLAR_MOMENT, slips={AXIAL: exact / 2})
        shear = g.T * g.d / (2 * polar)
        stress = ws.step("tau", "τ_max", shear, "MPa", STRESS, slips={DIAMETER: 2 * shear})
        ws.prefer(stress <= 140e6, Text("The steel would yield.", "Сталь потечёт."))
        ws.step("twist", "θ", g.T * g.length / (g.G * polar), "rad", TWIST)

    def sketch(self, g):
        drawing, r = Sketch(SHAFT, g.length, g.d), g.d / 2
        drawing.outline((0, -r), (g.length, -r), (g.length, r), (0, r))
        drawing.support("clamp", (0, 0), "left")
        drawing.torque((g.length, 0), "T")
        drawing.dimension((0, 0), (g.length, 0), g.length)
        return [drawing]


PROBLEM = ShaftTorsion()
