// java -cp gdx.jar Gdx.java SHEET.atlas: prints each sprite as libGDX would draw it, and the frames of each animation.

import static com.badlogic.gdx.graphics.g2d.Batch.*;

import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.graphics.Texture;
import com.badlogic.gdx.graphics.g2d.Sprite;
import com.badlogic.gdx.graphics.g2d.TextureAtlas;
import com.badlogic.gdx.graphics.g2d.TextureAtlas.AtlasRegion;
import com.badlogic.gdx.graphics.g2d.TextureAtlas.TextureAtlasData;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.TreeSet;
import javax.imageio.ImageIO;

public class Gdx {
    /** A texture that needs no graphics card. */
    static class Picture extends Texture {
        final BufferedImage image;

        Picture(BufferedImage image) { this.image = image; }
        @Override public int getWidth() { return image.getWidth(); }
        @Override public int getHeight() { return image.getHeight(); }
        @Override public void setFilter(TextureFilter small, TextureFilter large) {}
        @Override public void setWrap(TextureWrap across, TextureWrap down) {}
    }

    public static void main(String[] arguments) throws IOException {
        FileHandle file = new FileHandle(arguments[0]);
        TextureAtlasData data = new TextureAtlasData(file, file.parent(), false);
        for (TextureAtlasData.Page page : data.getPages()) {
            page.texture = new Picture(ImageIO.read(page.textureFile.file()));
            if (page.width != page.texture.getWidth() || page.height != page.texture.getHeight()) {
                throw new AssertionError(page.name + " has another size");
            }
        }
        TextureAtlas atlas = new TextureAtlas(data);
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        TreeSet<String> animations = new TreeSet<>();
        for (AtlasRegion region : atlas.getRegions()) {
            out.println("sprite\t" + fileOf(region) + "\t" + draw(atlas.createSprite(region.name, region.index)));
            if (region.index >= 0) animations.add(region.name);
        }
        for (String name : animations) {
            out.print("animation\t" + name);
            for (AtlasRegion region : atlas.findRegions(name)) out.print("\t" + fileOf(region));
            out.println();
        }
    }

    static String fileOf(AtlasRegion region) {
        return region.name + (region.index >= 0 ? "_" + region.index : "") + ".png";
    }

    /** Samples the page at the middle of each pixel of the sprite's quad, whose y points up. */
    static String draw(Sprite sprite) {
        BufferedImage page = ((Picture) sprite.getTexture()).image;
        int width = Math.round(sprite.getWidth()), height = Math.round(sprite.getHeight());
        ByteBuffer pixels = ByteBuffer.allocate(4 * width * height);
        float[] quad = sprite.getVertices();
        for (int y = Math.round(quad[Y1]); y < quad[Y2]; y++) {
            for (int x = Math.round(quad[X1]); x < quad[X4]; x++) {
                double across = (x + 0.5 - quad[X1]) / (quad[X4] - quad[X1]);
                double up = (y + 0.5 - quad[Y1]) / (quad[Y2] - quad[Y1]);
                double u = quad[U1] + across * (quad[U4] - quad[U1]) + up * (quad[U2] - quad[U1]);
                double v = quad[V1] + across * (quad[V4] - quad[V1]) + up * (quad[V2] - quad[V1]);
                int argb = page.getRGB((int) (u * page.getWidth()), (int) (v * page.getHeight()));
                pixels.putInt(4 * ((height - 1 - y) * width + x), Integer.rotateLeft(argb, 8));
            }
        }
        return width + "\t" + height + "\t" + HexFormat.of().formatHex(pixels.array());
    }
}
